"""What surrounds every page: navigation, the session, the bridge to the browser, jobs, messages."""
