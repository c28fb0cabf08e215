export interface Example {
  readonly label: string;
  readonly description: string;
  /** The columns of `result` that it reads. */
  readonly needs: readonly string[];
  readonly script: string;
}

const examples: readonly Example[] = [
  {
    label: 'Plot the walks',
    description: 'Every path, with the mean on top.',
    needs: ['walk_number', 'cum_sum_y'],
    script: `# One column for each walk. (The model
# gbm has its path in cum_prod_y.)
paths <- do.call(cbind, with(result,
  split(cum_sum_y, walk_number)))

inks <- hcl.colors(ncol(paths))
matplot(paths, type = "l", lty = 1,
  col = adjustcolor(inks, 0.6), las = 1,
  xlab = "Step", ylab = "Position")
lines(rowMeans(paths), lwd = 3)

# Where do they end?
summary(paths[nrow(paths), ])
`,
  },
  {
    label: 'Test the steps',
    description: 'Are they normal, and are they independent?',
    needs: ['walk_number', 'y'],
    script: `steps <- head(result$y, 5000)

par(mfrow = c(1, 2), las = 1)
qqnorm(steps, pch = 20)
qqline(steps)
acf(steps, main = "Autocorrelation")

Box.test(steps, 10, type = "Ljung-Box")
`,
  },
  {
    label: 'Chart the spread',
    description: 'Sends series back from R with chart().',
    needs: ['step_number', 'cum_sum_y'],
    script: `step <- sort(unique(result$step_number))
measured <- with(result,
  tapply(cum_sum_y, step_number, sd))
root <- sd(result$y) * sqrt(step)

chart(data.frame(measured, root), step,
  title = "Spread against a square root")
`,
  },
  {
    label: 'Draw the cluster',
    description: 'Coloured by age, with its mass dimension.',
    needs: ['x', 'y', 'order'],
    script: `with(result, plot(x, y, asp = 1, las = 1,
  pch = 15, cex = 0.5,
  col = hcl.colors(length(x))))

# Mass grows as radius ^ dimension.
radius <- with(result,
  sqrt((x - x[1])^2 + (y - y[1])^2))
radius <- sort(radius[radius > 0])
mass <- seq_along(radius)
if (length(mass) > 2)
  coef(lm(log(mass) ~ log(radius)))
`,
  },
  {
    label: 'Study the returns',
    description: 'Their histogram against a normal curve.',
    needs: ['time', 'close'],
    script: `bars <- result
if (!is.null(bars$symbol))
  bars <- subset(bars, symbol == symbol[1])
returns <- diff(log(bars$close))

hist(returns, 50, freq = FALSE)
curve(dnorm(x, mean(returns), sd(returns)),
  add = TRUE, lwd = 2)
summary(returns)

chart(bars$close, bars$time, "Close")
`,
  },
  {
    label: 'Chart the quantiles',
    description: 'Sends series back from R with chart().',
    needs: ['step_number', 'q0.5'],
    script: `tail(result, 3)

chart(result[c("q0.975", "q0.5", "q0.025")],
  x = result$step_number,
  title = "The median and the middle 95%")
`,
  },
  {
    label: 'Look at the data',
    description: 'The columns of result, and a summary of each.',
    needs: [],
    script: 'str(result)\nsummary(result)\n',
  },
];

export const examplesFor = (columns: readonly string[] = []): readonly Example[] =>
  examples.filter(({ needs }) => needs.every((column) => columns.includes(column)));

export const isExample = (script: unknown): boolean => examples.some((example) => example.script === script);
