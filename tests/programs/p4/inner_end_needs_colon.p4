Begin Begin Output [ 1 ] : End End
