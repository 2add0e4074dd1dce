Begin End
