INT Let 1 Begin Output [ 1 ] : End
