INT count 1 Begin Output [ 1 ] : End
