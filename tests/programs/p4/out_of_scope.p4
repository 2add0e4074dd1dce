Begin Begin INT X 1 Output [ X ] : End : X = 2 : End
