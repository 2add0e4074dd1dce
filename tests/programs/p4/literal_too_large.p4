Begin Output [ 2147483648 ] : End
