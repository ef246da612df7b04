"""What an admin sets, from the config file and the command line."""
