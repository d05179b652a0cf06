"""Makes small unsound edits by rule, each of which a proof or a quick test must catch."""
