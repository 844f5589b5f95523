// Functions shared by the sections that measure trials.

/** Returns the identifying fields of a trial's row in the results. */
export const describeTrial = ({ operation, workload }) => ({
  operation: operation.name,
  against: operation.title,
  workload: workload.name,
  title: workload.title,
  isHeadline: workload.isHeadline,
  targets: operation.getTargets(workload),
});

/** Returns one array of `rows` for each operation, since each has its own table. */
export const groupByOperation = (rows) =>
  [...new Set(rows.map(({ operation }) => operation))].map((name) => rows.filter((row) => row.operation === name));

/** Returns the contenders other than guardsmith and typia that have a measurement in `rows`. */
export const listOtherPeers = (rows) =>
  [...new Set(rows.flatMap(({ contenders }) => Object.keys(contenders)))].filter(
    (name) => name !== 'guardsmith' && name !== 'typia',
  );
