Begin IFF [ 1 >= 2 ] Output [ 1 ] : End
