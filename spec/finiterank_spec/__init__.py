"""What is true: one declaration for each statement of the paper (arXiv:1905.04546).

``statements`` holds the declarations, ``statement`` says what a declaration is, ``implementation``
lists the questions that they ask, and ``evidence`` answers questions without any implementation.
"""
