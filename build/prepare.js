// npm runs this before it packs the checkout or installs it from git, and after a plain install.
// The scripts that install on demand build what they need themselves.
if (!process.env.MEANDER_INSTALL_ONLY) await import('./build.ts');
