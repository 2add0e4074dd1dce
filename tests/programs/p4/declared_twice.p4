Begin INT X 1 INT X 2 Output [ X ] : End
