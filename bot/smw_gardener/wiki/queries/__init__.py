"""The `#ask` and `#show` calls from which pages compute annotations: what they read, and what SMW prints for them."""
