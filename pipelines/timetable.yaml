# yaml-language-server: $schema=pipeline.schema.json
# The maps that one timetable implies. The feed is read once, and every station stays where it is.
version: 1
output: out/timetable
formats: [svg]

networks:
  - name: dunhollow
    input: ../sample-networks/dunhollow-gtfs
    title: Dunhollow trams
    variants:
      - name: all

      - name: weekday
        title: Monday to Friday
        when: weekday 06:00-22:00

      - name: weekend
        title: Weekends
        when: weekend 08:00-20:00

      - name: night
        title: Friday and Saturday nights
        when: weekend 01:00-04:00
        theme: dark

      - name: may-day
        title: May Day
        when: 2026-05-01 08:00-20:00

      - name: frequent
        title: Every 10 minutes or better
        every: 10

      - name: frequencies
        title: Weekdays, 07:00 to 19:00
        frequency: true
