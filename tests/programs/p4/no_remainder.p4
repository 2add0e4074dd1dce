Begin Output [ 7 % 2 ] : End
