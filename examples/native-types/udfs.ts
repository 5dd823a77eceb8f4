import type {
  Ascii,
  Counter,
  Decimal,
  Duration,
  Float,
  Inet,
  Int,
  LocalDate,
  LocalTime,
  SmallInt,
  TimeUuid,
  TinyInt,
  Uuid,
  Varint,
} from "udfc";

/**
 * Takes each of CQL's native types, and shows what the body sees. `varchar` is another name for `text`.
 * @udf
 */
export function describeNatives(
  ascii: Ascii,
  big: bigint,
  blob: Uint8Array,
  flag: boolean,
  counter: Counter,
  day: LocalDate,
  price: Decimal<10, 2>,
  double: number,
  duration: Duration,
  float: Float,
  address: Inet,
  int: Int,
  small: SmallInt,
  text: string,
  time: LocalTime,
  moment: Date,
  timeUuid: TimeUuid,
  tiny: TinyInt,
  uuid: Uuid,
  varchar: string,
  varint: Varint,
): string[] {
  return [
    `integers ${tiny} ${small} ${int} ${big} ${counter} ${varint}`,
    `fractions ${float} ${double} ${price}`,
    `texts ${ascii} ${text} ${varchar}`,
    `bytes ${blob.join(" ")}`,
    `flag ${flag}`,
    `times ${day} ${time} ${moment.getTime()}`,
    `duration ${duration.months} ${duration.days} ${duration.nanoseconds}`,
    `identifiers ${uuid} ${timeUuid} ${address}`,
  ];
}
