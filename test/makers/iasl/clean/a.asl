DefinitionBlock ("", "DSDT", 2, "SAMPLE", "SAMPLE", 1) {
	Name (ITEM, 1)
}
