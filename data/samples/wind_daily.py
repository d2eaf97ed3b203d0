"""Writes wind-daily.csv, a synthetic record in the layout of a JMA download. Needs only Python's standard library."""
import datetime
import math
import pathlib
import random

MEAN, SD, SEED = 19.0, 3.0, 11
SCALE = SD * math.sqrt(6) / math.pi
MODE = MEAN - 0.5772 * SCALE
STATION = "架空 Synthetic"
rng = random.Random(SEED)

rows = [
    "ダウンロードした時刻：2025/01/01 00:00:00",
    "",
    "," + ",".join([STATION] * 6),
    "年月日," + ",".join(["最大風速(m/s)"] * 3 + ["最大瞬間風速(m/s)"] * 3),
    ",,,,,,",
    "," + ",".join([",品質情報,均質番号"] * 2),
]
day, weather = datetime.date(1985, 1, 1), 0.0
while day.year <= 2024:
    # Correlated days with a Gumbel law, shifted so that the largest of a year has about MODE and SCALE.
    weather = 0.5 * weather + math.sqrt(0.75) * rng.gauss(0, 1)
    u = 0.5 * math.erfc(-weather / math.sqrt(2))
    season = 0.8 * math.cos(2 * math.pi * (day.timetuple().tm_yday - 45) / 365.25)
    raw = MODE + season - SCALE * (math.log(365.25) + math.log(-math.log(u)))
    speed = 2 + 2 * math.log1p(math.exp((raw - 2) / 2))  # A soft floor keeps calm days above 2 m/s.
    gust = speed * rng.lognormvariate(math.log(1.65), 0.08)
    chance = rng.random()
    outage = datetime.date(2004, 6, 10) <= day <= datetime.date(2004, 10, 31)
    quality = 1 if outage or chance < 0.001 else 4 if chance < 0.002 else 5 if chance < 0.008 else 8
    cells = [",1,1" if quality == 1 else f"{value:.1f},{quality},1" for value in (speed, gust)]
    rows.append(f"{day.year}/{day.month}/{day.day}," + ",".join(cells))
    day += datetime.timedelta(days=1)

pathlib.Path(__file__).with_name("wind-daily.csv").write_bytes("\r\n".join(rows + [""]).encode("cp932"))
