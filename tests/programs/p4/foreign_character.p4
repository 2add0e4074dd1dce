Begin Output [ 1 ] : $ End
