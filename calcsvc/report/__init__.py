"""Records in, documents out. The document libraries are imported only when a document is written."""
