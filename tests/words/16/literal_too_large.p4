Begin Output [ 32768 ] : End
