from ..settings import MOST_LOANS
from .loan import Loan


class Member:
    def __init__(self, name):
        self.name = name
        self.loans = []

    def borrow(self, book, today):
        if len(self.loans) >= MOST_LOANS:
            raise ValueError("too many loans")
        self.loans.append(Loan(book, today))
