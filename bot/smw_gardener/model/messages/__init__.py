"""What the bot writes on a wiki, in the wiki's language. The messages are Fluent files in locales/."""
