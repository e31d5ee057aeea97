"""Prints QuantLib's holidays, with which built-in-calendars.spec.ts compares ours. It needs Debian's quantlib-python.

/usr/bin/python3 libs/calendar/tools/quantlib-holidays.py > libs/calendar/src/business-days/quantlib-holidays.txt
"""

import QuantLib as ql

CALENDARS = {
    "TARGET": ql.TARGET(),
    "London": ql.UnitedKingdom(ql.UnitedKingdom.Settlement),
    "NYSE": ql.UnitedStates(ql.UnitedStates.NYSE),
    "FederalReserve": ql.UnitedStates(ql.UnitedStates.FederalReserve),
}

print(f"# Computed by QuantLib {ql.__version__} (https://www.quantlib.org, BSD 3-Clause licence), and not edited.")
print("# Each line has a calendar, a year and its closed weekdays as MMDD. tools/quantlib-holidays.py writes it.")
for name, calendar in CALENDARS.items():
    for year in range(2010, 2041):
        holidays = calendar.holidayList(ql.Date(1, 1, year), ql.Date(31, 12, year))
        print(name, year, *(day.ISO()[5:].replace("-", "") for day in holidays))
