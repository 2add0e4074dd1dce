INT Zero 0
Begin Output [ 1 ] : Output [ 0 * 8 / 1 / 2 ] : End
