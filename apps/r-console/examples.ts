export interface Example {
  readonly label: string;
  readonly description: string;
  /** The columns of `result` that it reads. */
  readonly needs: readonly string[];
  readonly script: string;
}

export const examples: readonly Example[] = [
  {
    label: 'Plot the walks',
    description: 'Every path, with the mean on top.',
    needs: ['walk_number', 'cum_sum_y'],
    script: `# One column for each walk.
# For the model gbm, the path is cum_prod_y.
walks <- split(result$cum_sum_y, result$walk_number)
paths <- do.call(cbind, walks)

matplot(paths, type = "l", lty = 1, las = 1,
        col = hcl.colors(ncol(paths), alpha = 0.6),
        xlab = "Step", ylab = "Position", bty = "l")
lines(rowMeans(paths), lwd = 3)

# Where do they end?
summary(paths[nrow(paths), ])
`,
  },
  {
    label: 'Test the steps',
    description: 'Are they normal, and are they independent?',
    needs: ['walk_number', 'y'],
    script: `steps <- head(result$y[result$walk_number ==
                       result$walk_number[1]], 5000)

par(mfrow = c(1, 2), las = 1)
qqnorm(steps, pch = 20)
qqline(steps)
acf(steps, main = "Autocorrelation")

Box.test(steps, lag = 10, type = "Ljung-Box")
`,
  },
  {
    label: 'Chart the spread',
    description: 'Sends series back from R with chart().',
    needs: ['step_number', 'cum_sum_y'],
    script: `step <- sort(unique(result$step_number))
spread <- tapply(result$cum_sum_y, result$step_number, sd)

chart(list(measured = spread,
           theory = sd(result$y) * sqrt(step)),
      x = step, title = "Spread grows as a square root")
`,
  },
  {
    label: 'Draw the cluster',
    description: 'Coloured by age, with its mass dimension.',
    needs: ['x', 'y', 'order'],
    script: `with(result, plot(x, y, asp = 1, pch = 15, cex = 0.5,
                  col = hcl.colors(length(x)), las = 1))

# Mass grows as radius to the power of the dimension.
radius <- with(result, sqrt((x - x[1])^2 + (y - y[1])^2))
radius <- sort(radius[radius > 0])
mass <- seq_along(radius)
if (length(mass) > 2) coef(lm(log(mass) ~ log(radius)))
`,
  },
  {
    label: 'Study the returns',
    description: 'Their histogram against a normal curve.',
    needs: ['time', 'close'],
    script: `bars <- result
if (!is.null(bars$symbol))
  bars <- bars[bars$symbol == bars$symbol[1], ]
returns <- diff(log(bars$close))

hist(returns, breaks = 50, freq = FALSE, border = "white")
curve(dnorm(x, mean(returns), sd(returns)), add = TRUE)
summary(returns)

chart(bars$close, x = bars$time, title = "Close")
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
