import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

export type ButtonTone = 'plain' | 'primary' | 'quiet' | 'danger';

type ButtonProps = ComponentProps<'button'> & { readonly tone?: ButtonTone; readonly icon?: LucideIcon };

export function Button({
  tone = 'plain',
  icon: Icon,
  className = '',
  children,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button ${tone} ${className}`} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  ...rest
}: ButtonProps & { readonly label: string; readonly icon: LucideIcon }): ReactElement {
  return (
    <Button
      tone="quiet"
      aria-label={label}
      title={label}
      {...rest}
      className={`icon-only ${rest.className ?? ''}`}
    />
  );
}
