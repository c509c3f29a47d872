from .models.member import Member
from .settings import FINE_PER_DAY


def fine_for(days):
    return FINE_PER_DAY * min(days, 60)


def total_fine(member: Member, today):
    return sum(loan.fine(today) for loan in member.loans)
