"""RDF in and out: files, datatypes, reasoning on graphs, and the RDF names of a wiki."""
