<ruleset
