INT X 0
Begin Read [ X ] : Output [ X ] : Read [ X ] : End
