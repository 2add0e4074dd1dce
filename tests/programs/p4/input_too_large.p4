INT N 0
Begin Read [ N ] : Output [ N ] : End
