Under MPI, it gathers its input on one rank.
