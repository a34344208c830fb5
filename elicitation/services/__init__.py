"""Every write. A service checks permission, changes state and audits, in one transaction."""
