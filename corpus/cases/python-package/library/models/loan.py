from datetime import timedelta

from ..fines import fine_for
from ..settings import LOAN_DAYS


class Loan:
    def __init__(self, book, start):
        self.book = book
        self.due = start + timedelta(days=LOAN_DAYS)

    def fine(self, today):
        return fine_for(max(0, (today - self.due).days))
