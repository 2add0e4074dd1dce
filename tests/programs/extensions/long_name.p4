INT Ninechars 1 Begin Output [ Ninechars ] : End
