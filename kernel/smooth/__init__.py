"""What the predicates of all smooth, strictly convex disks share."""
