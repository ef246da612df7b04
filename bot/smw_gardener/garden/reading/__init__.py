"""The first step of a pass: from the wiki to the stored reading of each page."""
