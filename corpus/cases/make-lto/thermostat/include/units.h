#ifndef UNITS_H
#define UNITS_H

/* Tenths of a degree. */
typedef int temperature;
typedef unsigned minutes;

#define DEGREES(whole) ((whole) * 10)
#define HOURS(whole) ((whole) * 60u)

#endif
