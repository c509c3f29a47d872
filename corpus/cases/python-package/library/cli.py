from datetime import date

from library import __version__
from library.models.book import Book
from library.models.member import Member
from library.reports.overdue import overdue_lines
from library.storage import Shelf


def main(arguments):
    if "--version" in arguments:
        print(__version__)
        return 0
    shelf = Shelf([Book("0-1", "Rivers"), Book("0-2", "Bridges")])
    member = Member("Reader 1")
    member.borrow(shelf.take("0-2"), date(2020, 1, 6))
    for line in overdue_lines([member], date(2020, 3, 2)):
        print(line)
    return 0
