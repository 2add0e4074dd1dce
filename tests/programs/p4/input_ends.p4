INT N 0
Begin Read [ N ] : End
