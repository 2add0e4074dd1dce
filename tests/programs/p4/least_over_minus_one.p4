INT A 0 INT B 0
Begin Read [ A ] : Read [ B ] : Output [ A / B ] : End
