"""The client programs drawing2pgsql and pgsql2drawing. They translate; the server does the geometry."""
