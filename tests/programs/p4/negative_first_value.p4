INT X -1 Begin Output [ X ] : End
