INT X 1 INT X 2 Begin Output [ X ] : End
