"""The live server: a watcher that rebuilds the site, and a web server that shows it."""
