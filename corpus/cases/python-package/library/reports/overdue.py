from ..fines import total_fine
from .money import shown


def overdue_lines(members, today):
    for member in sorted(members, key=lambda member: member.name):
        late = [str(loan.book) for loan in member.loans if loan.due < today]
        if late:
            yield f"{member.name} owes {shown(total_fine(member, today))} for {', '.join(late)}"
