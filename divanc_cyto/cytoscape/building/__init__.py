"""Making and closing networks: that of a file, and a result's subnetworks."""
