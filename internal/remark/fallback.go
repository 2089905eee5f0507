package remark

// Fallback is the reason for each loop of a package that the build compiles as written, with a warning.
const Fallback Reason = "fallback"
