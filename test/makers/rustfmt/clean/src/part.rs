fn  one( ) {}
