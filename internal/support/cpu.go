package support

// Permitted lowers the level of a CPU as GODEBUG in an environment says. features lists those that the levels
// need, each between the digit of the highest level that can do without it and a comma.
func Permitted(level uint8, features string, environment []string) uint8 {
	const variable = "GODEBUG="
	settings := ""
	for i := len(environment) - 1; i >= 0; i-- { // the first counts
		if e := environment[i]; len(e) >= len(variable) && e[:len(variable)] == variable {
			settings = e[len(variable):]
		}
	}
	switch value := Setting(settings, "ninjago", "", ""); {
	case value == "off":
		return 1
	case value == "avx2" && level > 2:
		level = 2
	}
	for feature := ""; features != ""; {
		feature, features = Cut(features, ',')
		if len(feature) > 0 && feature[0]-'0' < level && Setting(settings, "cpu.", feature[1:], "all") == "off" {
			level = feature[0] - '0'
		}
	}
	return level
}

// Setting returns the last value of the key that is a prefix and either of two names.
func Setting(settings, prefix, name, other string) (last string) {
	for field := ""; settings != ""; {
		field, settings = Cut(settings, ',')
		key, value := Cut(field, '=')
		if (key == prefix+name || key == prefix+other) && (name == "" || value == "on" || value == "off") {
			last = value
		}
	}
	return last
}

// Cut returns what comes before and after the first separator in s.
func Cut(s string, separator uint8) (before, after string) {
	for i := 0; i < len(s); i++ {
		if s[i] == separator {
			return s[:i], s[i+1:]
		}
	}
	return s, ""
}
