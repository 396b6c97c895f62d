package spec

// Templates returns the strings beside the command that may hold placeholders.
func (h Handling) Templates() []string { return nil }
