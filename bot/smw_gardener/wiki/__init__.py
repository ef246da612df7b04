"""One Wiki protocol, with a live wiki and an XML export behind it. Knows no rules."""
