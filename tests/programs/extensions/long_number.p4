Begin Output [ 2147483647 ] : End
